"""The `farkas` command: one module per subcommand."""
