"""The parameters that all chapters share."""

from pathlib import Path

from monpol.data.bundled import MONTHLY

PROFILES = ("smoke", "quick", "paper")
DATASETS = ("auto", "paper", "bundled")
# These leave the model as the paper has it. With any other, a verdict would mean nothing.
NEUTRAL = {"profile", "dataset", "seed"}


def check_dataset(dataset: str) -> str:
    """One of `DATASETS`, or else a folder's absolute path."""
    if dataset in DATASETS:
        return dataset
    if not Path(dataset, MONTHLY).is_file():
        raise ValueError(
            f"dataset must be {', '.join(DATASETS)}, or a folder that holds {MONTHLY}. "
            f"{dataset!r} is none of these."
        )
    return str(Path(dataset).absolute())
