#!/bin/bash
# one-node-slurm.sh STATE OUTPUT NODEFATIGUE... submit ARGUMENTS...
# Starts Slurm on loopback, runs the submission with its first task requeued part-way, and submits it again with one
# shard deleted. Authentication is off, so it must run in a network namespace of its own (unshare --net).
set -euo pipefail
state=$1 output=$2
shift 2
PATH=$PATH:/usr/sbin
if [ -n "$(ip -o link show up)" ]; then
  echo "This is not a fresh network namespace." >&2
  exit 1
fi

ip link set lo up
ip addr add 127.0.0.2/8 dev lo # Without an address besides 127.0.0.1, getaddrinfo fails.
host=$(hostname -s)
mkdir -p "$state/saved" "$state/spool"
export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
StateSaveLocation=$state/saved
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=fatigue Nodes=ALL
END
slurmctld -D >"$state/slurmctld.log" 2>&1 &
slurmd -D >"$state/slurmd.log" 2>&1 &
trap 'scancel --partition=fatigue || true; kill $(jobs -pr); wait' EXIT

await() {
  local deadline=$((SECONDS + 120))
  until eval "$1"; do
    ((SECONDS < deadline)) || { echo "Timed out on: $1" >&2; tail "$state"/*.log "$output"/shards/*.log >&2; exit 1; }
    sleep 0.02
  done
}

await '[ "$(sinfo -h -o %t 2>/dev/null)" = idle ]'
"$@" &
submission=$!

# Held still, the task cannot finish before Slurm stops it.
status=$output/shards/shard-0-of-4.status.json
await 'grep -qs "points_done.: [1-9]" "$status"'
kill -STOP "$(sed -n 's/.*"pid": \([0-9]*\).*/\1/p' "$status")"
task=$(squeue -h -r -t running -o %i | grep '_0$')
scontrol requeue "$task"
await '[ "$(squeue -h -r -j "$task" -o %T)" = PENDING ]'
"$@" || echo "while queued: $?"
scontrol update JobId="$task" StartTime=now
wait $submission && echo "first: 0" || echo "first: $?"

rm "$output/shards/shard-2-of-4.shard"
"$@" && echo "second: 0" || echo "second: $?"
