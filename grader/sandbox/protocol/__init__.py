"""What both sides of the sandbox share: messages, their encoding, and the limits."""
