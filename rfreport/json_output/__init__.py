"""The JSON that `check --json` and `audit --json` print. docs/commands.md lists its keys."""
