"""What the heavy ball and Nesterov's method share."""
