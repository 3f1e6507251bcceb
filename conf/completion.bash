# Shell completion for idra, for bash. It asks the installed idra, so it always matches that version.
eval "$(idra completion 2>/dev/null)"
