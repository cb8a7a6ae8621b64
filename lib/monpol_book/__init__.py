"""The tool that executes, scores and builds the book. It is used through the `monpol` command."""
