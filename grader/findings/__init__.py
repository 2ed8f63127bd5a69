"""What a hand-in draws, tries and claims, for the person who marks it. docs/findings.md describes it."""
