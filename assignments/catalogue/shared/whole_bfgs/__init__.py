"""What BFGS and L-BFGS share, when the student writes the line search too."""
