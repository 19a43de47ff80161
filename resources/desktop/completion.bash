# Bash completion for uasmith and uasmith-cli. Commands, options and rules are asked of the program itself.

_uasmith_complete() {
    local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices
    case $previous in
    --format) choices="text json" && [[ $command == check ]] && choices+=" sarif" ;;
    --decimal-mark) choices="point comma" ;;
    --dialect) choices="tia tia-sdf tia-hmi wincc-flexible step7 kepware studio5000 factorytalk nibe uasmith table" ;;
    --versions) choices="newest declared" ;;
    --target) choices="generic open62541 node-opcua asyncua milo dotnet" ;;
    --fail-on) [[ $command == diff ]] && choices="never breaking any" || choices="error warning advice never" ;;
    --ignore | --explain) choices=$("$program" check --rules | sed -n 's/^## //p') ;;
    *)
        if [[ $program != *-cli ]]; then
            [[ $word == -* ]] && choices="--library --example --help --version"
        elif ((COMP_CWORD == 1)); then
            choices="$("$program" --help | sed -n 's/^  \([a-z]\{1,\}\) .*/\1/p') --help --version"
        elif [[ $word == -* ]]; then
            choices=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _uasmith_complete uasmith uasmith-cli
