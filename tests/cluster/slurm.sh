#!/usr/bin/env bash
# The sharded sweep on a real one-node Slurm, with one task cancelled on the way.
#
# The daemons are private and take jobs from anyone, so they must listen on loopback alone. Slurm
# binds them to the address of the host's name, which is checked before they start.
# shellcheck source=tests/cli/helpers.bash
. "${top:?}/tests/cli/helpers.bash"

PATH=$PATH:/usr/sbin
for program in slurmctld slurmd sbatch ss; do
    command -v $program >/dev/null || fail "$program is missing (Debian: slurmctld slurmd slurm-client iproute2)"
done
[[ $EUID == 0 ]] || fail "slurmd needs root"
node=$(hostname -s)
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')
[[ $address == 127.* ]] || fail "the host's name leads to $address, and not to loopback"
port=${SLURM_TEST_PORT:-26817}
[[ -z $(ss -Hltn "sport = $port or sport = $((port + 1))") ]] || fail "port $port or the next is taken; set SLURM_TEST_PORT"

export SLURM_CONF=$PWD/slurm.conf
mkdir state spool
cat >slurm.conf <<END
ClusterName=forcedipole
SlurmctldHost=$node($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MaxArraySize=4
MpiDefault=none
MailProg=/bin/true
SlurmUser=root
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$node NodeAddr=$address CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
END

slurmctld -D >slurmctld.log 2>&1 &
daemons=($!)
slurmd -D >slurmd.log 2>&1 &
daemons+=($!)
stop() {
    if timeout 10 scancel --partition all; then (eventually is_drained) || true; fi
    kill "${daemons[@]}" || true
    wait
    cd /
    rm -rf "$work"
}
trap stop EXIT

is_idle() { [[ $(sinfo -h -o %t 2>/dev/null) == idle ]]; }
is_drained() { [[ -z $(squeue -h) ]]; }
is_writing() { [[ -n $(find sweep -name '.fd-*') && $(squeue -h -j "$1" -o %t) == R ]]; }
eventually is_idle
listening=$(ss -Hltn "sport = $port or sport = $((port + 1))" | awk '{ print $4 }' | sort | xargs)
same "$listening" "$address:$port $address:$((port + 1))"
echo "$(sinfo --version) is up on $listening"

sweep=('motor=0,1' 'k_off=0.01,0.1,1,10' epsilon=0:15 --runs 4000)
submit() { "$top/examples/cluster/slurm.sh" sweep 4 "${sweep[@]}" | tee submitted; }

submit
task=$(sed -n '1s/^shards.* job //p' submitted)_2
eventually is_writing "$task"
scancel "$task"
echo "cancelled the running task $task"
eventually is_drained
same "$(cd sweep && echo *.tsv)" 'shard-1.tsv shard-3.tsv shard-4.tsv'
grep 'missing shards: 2;' sweep/merge.log

before=$(ls -i sweep/shard-[134].tsv)
submit
grep -q '^shards 2:' submitted
eventually is_drained
same "$(ls -i sweep/shard-[134].tsv)" "$before"

fd-simulate "${sweep[@]}" | fd-average >whole.tsv
agree sweep/merged.tsv whole.tsv 1e-9
echo "the merged table equals that of one machine to 1e-9: $(($(wc -l <whole.tsv) - 1)) rows"

exact=(fd-master epsilon=3:9 't=1,200')
"$top/examples/cluster/slurm.sh" -c 2 exact 5 "${exact[@]}"
eventually is_drained
"${exact[@]}" | cmp - exact/merged.tsv
echo "that of fd-master is the same to the byte"
