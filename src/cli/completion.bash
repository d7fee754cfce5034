# shellcheck shell=bash
# Completion of cinq's command line in bash. The options and the lectures come from cinq itself.
_cinq() {
    local word=$2 previous=$3 choices
    case $previous in
    -e | --threads | --seed | --max-memory | --timeout) return ;;
    --handout) choices='latex html' ;;
    --lecture)
        choices=$("$1" --lecture | cut -d ' ' -f 1)
        compopt -o default 2>/dev/null
        ;;
    *)
        if [[ $word != -* ]]; then
            compopt -o default
            return
        fi
        choices="-e -i $("$1" --help | grep -o -e '--[a-z-]*')"
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -F _cinq cinq
