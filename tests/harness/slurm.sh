#!/usr/bin/env bash
# Starts a private one-node Slurm on loopback, and checks that a job array gives the same tables as one process.
set -euo pipefail
maxqcn=$1
PATH=$PATH:/usr/sbin
if [ "$(id -u)" != 0 ] || ! command -v slurmctld slurmd >/dev/null; then
  echo "Skipped: needs root, and 'scripts/packages.sh slurm'."
  exit 77
fi

folder=$(mktemp -d)
finish() {
  status=$?
  [ $status = 0 ] || tail -n 20 "$folder"/*.log "$folder"/cluster/slurm/*.log || true
  jobs -p | xargs -r kill 2>/dev/null || true
  wait
  rm -rf "$folder"
  exit $status
}
trap finish EXIT
cd "$folder"
mkdir state spool
port=$((20000 + $$ % 5000 * 2))
export SLURM_CONF=$folder/slurm.conf
cat >slurm.conf <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=3
SlurmUser=root
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=short Nodes=localhost Default=YES State=UP
CONF
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D -N localhost >slurmd.log 2>&1 &

within() {
  for _ in $(seq 240); do
    "$@" && return
    sleep 0.5
  done
  return 1
}
node_is_idle() { [ "$(sinfo -h -o %T 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue -h)" ]; }
within node_is_idle

cat >study.toml <<'TOML'
[suites.small]
model = "A(10,7,4)"
count = 8

[[runs]]
reference = true
solvers = ["auto"]
work = 20000

[[runs]]
solvers = ["qls", "anneal"]
work = 100
stop_at_optimum = true
TOML
# Three tasks need two arrays here.
"$maxqcn" experiment run study.toml --out cluster --slurm --tasks 3 --partition short --time 5 --throttle 1 \
  --account physics --sbatch "--hold --comment='a # b'"
scontrol -o show job >jobs
[ "$(grep -c 'Account=physics.*Comment=a # b' jobs)" = 2 ]
grep -q 'ArrayTaskThrottle=1' jobs
scontrol release "$(squeue -h -o %F | sort -u | paste -sd,)"
within queue_is_empty
"$maxqcn" experiment status study.toml --out cluster | grep -x 'study: 24 done, 0 failed, 0 left'
"$maxqcn" experiment merge study.toml --out cluster
"$maxqcn" experiment report study.toml --out cluster
"$maxqcn" experiment run study.toml --out local --jobs 1
for table in summary pairs; do
  cmp "cluster/report/study-$table.csv" "local/report/study-$table.csv"
done

if "$maxqcn" experiment run study.toml --out refused --slurm --partition none 2>errors; then exit 1; fi
grep -i 'sbatch.*partition' errors
