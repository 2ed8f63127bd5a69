"""The functions of a hand-in, and what their text and their first answers say of them."""
