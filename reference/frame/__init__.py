"""What the solvers share: checked inputs, counted evaluations, one loop and one result."""
