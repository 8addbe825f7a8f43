"""The answer's last shape: cases merged and ordered, with decimals beside them."""
