"""The algebra scratchpad: `press calc`, `press.Scratchpad` and `press.collapse`."""
