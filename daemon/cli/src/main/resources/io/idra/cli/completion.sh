# Completion for idra, in bash and zsh: source <(idra completion)

# Describes a command, or the value of one of its options.
_idra_describe() {
    idra_words= idra_flags= idra_valued= idra_files=
    case $1 in
#CASES
    esac
}

# Given the word being typed and then those before it, sets idra_words, and idra_files if a file would do.
_idra_offer() {
    local typed="$1" at=idra option= word idra_flags idra_valued
    shift
    for word in "$@"; do
        if [ -n "$option" ]; then
            # Bash makes three words of --option=value.
            [ "$word" = "=" ] || option=
            continue
        fi
        _idra_describe "$at"
        case " $idra_words " in *" $word "*) at="$at $word" ;; esac
        case " $idra_valued " in *" $word "*) option=$word ;; esac
    done
    _idra_describe "$at${option:+ $option}"
    if [ -z "$option" ]; then
        case $typed in -*) idra_words="$idra_flags $idra_valued" idra_files= ;; esac
    fi
}

if [ -n "${ZSH_VERSION-}" ]; then
    _idra() {
        local idra_words idra_files
        _idra_offer "$PREFIX" "${(@)words[2,CURRENT-1]}"
        if [ -n "$idra_files" ]; then _files; else compadd -- ${=idra_words}; fi
    }
    type compdef >/dev/null || { autoload -Uz compinit && compinit; }
    compdef _idra idra
else
    _idra() {
        local idra_words idra_files IFS=$' \n'
        _idra_offer "$2" "${COMP_WORDS[@]:1:COMP_CWORD-1}"
        COMPREPLY=($(compgen -W "$idra_words" -- "$2"))
        if [ -n "$idra_files" ]; then compopt -o default; fi
    }
    complete -F _idra idra
fi
