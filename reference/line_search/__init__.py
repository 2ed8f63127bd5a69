"""The choice of σ in x + σd, seen through φ(σ) = f(x + σd)."""
