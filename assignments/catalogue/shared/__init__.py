"""What several algorithms share: roles, cases, checks and sentences. A file named hidden_… stays with staff."""
