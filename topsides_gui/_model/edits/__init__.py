"""Pure edits: a project in, a new project out."""
