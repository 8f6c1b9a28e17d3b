# Bash completion for the forcedipole tools. The names come from the tool itself.

_forcedipole_words() {
    local tool=$1 word=$2 before=$3
    case $before,$word in
    --record,*) echo samples events cycles energy ;;
    --log,* | --linear,*) echo x y xy ;;
    --best,* | --fit,*) "$tool" --parameters | sed '1d; s/\t.*//' ;;
    --solver,*) echo ei ode ;;
    --stats,*) echo min max median q25 q75 ;;
    *,-*) "$tool" --help | sed -n 's/^  \(-[-a-z]*\)\(,\( -[-a-z]*\)\)\{0,1\} .*/\1\3/p' ;;
    # In the help, one space after an option leads to the name of its value.
    -*,*) "$tool" --help | grep -q -- "^  $before [^ ]" && return 0 ;&
    *)
        "$tool" --parameters | sed '1d; s/\t.*/=/'
        echo kd= concentration=
        case ${tool##*/} in
        fd-simulate | fd-meanfield | fd-master) echo t= ;;
        fd-fpt) echo sites= overlap= load= linkers0= ;;
        fd-ratchet) echo overlap= ;;
        esac
        ;;
    esac
}

_forcedipole_choices() {
    "$1" --parameters |
        awk -F '\t' -v name="$2" '$1 == name && $4 ~ / or / && $4 !~ /more/ { gsub(/,| or/, "", $4); print $4 }'
}

_forcedipole() {
    local tool=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local words
    # Bash makes = a word of its own.
    if [[ $word == = ]]; then
        words=$(_forcedipole_choices "$tool" "$before") word=
    elif [[ $before == = ]]; then
        words=$(_forcedipole_choices "$tool" "${COMP_WORDS[COMP_CWORD - 2]}")
    else
        words=$(_forcedipole_words "$tool" "$word" "$before")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace 2>/dev/null || true
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
    fi
}

complete -o default -F _forcedipole \
    fd-simulate fd-average fd-meanfield fd-fpt fd-ratchet fd-fit fd-master fd-plot fd-infer fd-compare
