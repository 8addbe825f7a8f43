"""What statements do: assigning, looping, declaring, printing, saving and giving help."""
