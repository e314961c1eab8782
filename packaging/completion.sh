# shellcheck shell=bash
# Bash completion for facetlab. The build appends _facetlab_words, from the table of commands.

# shellcheck disable=SC2154
_facetlab() {
    # Readline breaks a word at a colon, as in bbc:theorem-23, so the line is split afresh.
    local line=${COMP_LINE:0:COMP_POINT} current command offered
    local -a before
    current=${line##*[[:space:]]}
    read -ra before <<<"${line%"$current"}"
    if [[ ${before[0]} == *verify-theorem ]]; then
        before=(facetlab verify "${before[@]:1}")
    fi
    command=${before[1]:-}
    if [[ -z $command ]]; then
        offered=${_facetlab_words[commands]}
    elif [[ -n ${_facetlab_words["$command ${before[-1]}"]+known} ]]; then
        offered=${_facetlab_words["$command ${before[-1]}"]}
    elif [[ $current == -* ]]; then
        offered=${_facetlab_words["$command options"]:-}
    else
        offered=${_facetlab_words["$command operand"]:-}
    fi
    mapfile -t COMPREPLY < <(compgen -W "$offered" -- "$current")
    if [[ $current == *:* && $COMP_WORDBREAKS == *:* ]]; then
        COMPREPLY=("${COMPREPLY[@]#"${current%:*}:"}")
    fi
}

complete -o default -F _facetlab facetlab verify-theorem
