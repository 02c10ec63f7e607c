"""What the reports of a house and of a single wall say of brickwork and of a pier."""
