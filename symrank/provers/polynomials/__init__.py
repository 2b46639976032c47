"""Real algebra for the provers: roots, cones of products, sums of squares."""
