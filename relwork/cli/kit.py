COMMANDS: dict[object, str] = {}
