#!/usr/bin/env bash
# plan.sh DIR SHARDS [fd-master] ARGUMENT...
# Records a sweep in DIR, and lists the shards that are still to do.
set -euo pipefail
tool=fd-simulate first=3
if [[ ${3-} == fd-master || ${3-} == fd-simulate ]]; then tool=$3 first=4; fi
if [[ $# -lt $first || ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: DIR SHARDS [fd-master] ARGUMENT... (those of fd-simulate, or of fd-master)" >&2
    exit 2
fi
dir=$1 shards=$2 folder=$PWD arguments=("${@:first}")

refuse() {
    printf '%q: %s\n' "$1" "$2" >&2
    exit 2
}

# Every shard runs the same arguments, later and perhaps on another machine.
for argument in "${arguments[@]}"; do
    if [[ $argument =~ ^(-|/dev/stdin|/dev/fd/.*|/proc/self/.*)$ || -p $argument || -c $argument ]]; then
        refuse "$argument" 'each shard reads the input anew, so save it as a file, and name that'
    elif [[ $argument =~ ^(-[nq]*o|--o(u|ut|utp|utpu|utput)?(=|$)) ]]; then
        refuse "$argument" 'the output is merged.tsv in the folder of the sweep, so leave this out'
    elif [[ $argument =~ ^--(help|version|parameters)$ ]]; then
        refuse "$argument" "this makes no sweep; give it to $tool itself"
    elif [[ $argument =~ ^--shard(=|$) ]]; then
        echo 'warning: --shard is ignored, since the script deals out the shards' >&2
    fi
done

# The plan as shell variables, in plain ASCII whatever the locale.
variables() (
    LC_ALL=C
    printf 'tool=%q\nshards=%q\nfolder=%q\narguments=(' "${tool-fd-simulate}" "$shards" "$folder"
    printf ' %q' "${arguments[@]}"
    printf ' )\n'
)

# Tables count by their contents, so that an edited one cannot mix with the old shards.
checksums() {
    for argument in "${arguments[@]}"; do
        if [[ -f $argument ]]; then echo "# $(cksum <"$argument")"; fi
    done
}

# The values are compared and not their spelling, which depends on the version of bash.
recorded() (
    unset tool
    # shellcheck source=/dev/null
    . "$dir/sweep"
    variables
    sed -n '/^# /p' "$dir/sweep"
)

if [[ ! -e $dir/sweep ]]; then
    # A mistake should show now, and not in every task. These shards have next to nothing to do.
    case $tool in
    fd-simulate) fd-simulate -n "${arguments[@]}" --shard 1/4294967295 -o /dev/null ;;
    fd-master) fd-master -n "${arguments[@]}" --shard 4294967295/4294967295 -o /dev/null ;;
    esac
    mkdir -p "$dir"
    { variables && checksums; } >"$dir/sweep"
elif [[ $(variables && checksums) != "$(recorded)" ]]; then
    printf '%q holds another sweep: repeat the command in %q, or take a new folder\n' "$dir" "$dir/sweep" >&2
    exit 1
fi

for ((k = 1; k <= shards; k++)); do
    [[ -e $dir/shard-$k.tsv ]] || echo "$k"
done
