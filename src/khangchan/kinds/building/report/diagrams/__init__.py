"""Force diagrams of the governing frames and walls."""
