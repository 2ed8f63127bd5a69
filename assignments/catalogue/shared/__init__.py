"""What several algorithms share: roles, cases, checks and sentences. Files named hidden_… are private."""
