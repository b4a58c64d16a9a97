"""Tunes QLS's options with Optuna on some networks, and tests the choice on others."""

import argparse
import statistics

import optuna

import maxqcn

MODEL = "A(20,12,6.5)"
TUNING_SEED, TESTING_SEED = 101, 102
"""Two series of networks, neither of them the papers' suite."""


def costs(solver: str, problems: list[maxqcn.Problem], work: int) -> list[float]:
    # A limit on work, and none on time, makes each cost the same on any machine.
    found = [maxqcn.solve(problem, solver=solver, work=work, seconds=None).cost for problem in problems]
    return [float("inf") if cost is None else cost for cost in found]


def solver_of(trial: optuna.trial.BaseTrial) -> str:
    options = {
        "div-loops": trial.suggest_int("div-loops", 1, 50, log=True),
        "restart-div": trial.suggest_int("restart-div", 1, 50, log=True),
        "weights": trial.suggest_categorical("weights", ["on", "off"]),
    }
    return "qls:" + ",".join(f"{name}={value}" for name, value in options.items())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=30)
    parser.add_argument("--networks", type=int, default=20, help="to tune on, and as many to test on")
    parser.add_argument("--work", type=int, default=500, help="iterations of each run")
    arguments = parser.parse_args()
    tuning = maxqcn.generate(MODEL, arguments.networks, seed=TUNING_SEED)
    testing = maxqcn.generate(MODEL, arguments.networks, seed=TESTING_SEED)

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=1))
    study.optimize(
        lambda trial: statistics.mean(costs(solver_of(trial), tuning, arguments.work)), arguments.trials
    )
    tuned = solver_of(study.best_trial)

    # The best of many trials is partly luck, so only fresh networks can say what was gained.
    before, after = costs("qls", testing, arguments.work), costs(tuned, testing, arguments.work)
    default = statistics.mean(before)
    gains = [old - new for old, new in zip(before, after, strict=True)]
    error = statistics.stdev(gains) / len(gains) ** 0.5
    print(f"{tuned}: mean cost {study.best_value:.2f} on the networks tuned on")
    print(f"on networks not tuned on: {statistics.mean(after):.2f}, against {default:.2f} by default")
    print(f"gain {statistics.mean(gains):.2f}, with a standard error of {error:.2f}")


if __name__ == "__main__":
    main()
