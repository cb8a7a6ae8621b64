# For conda. It supplies Python, and pip the very versions that `make` installs.
name: monpol
channels:
  - conda-forge
dependencies:
  # On an Intel Mac, numba has no wheel for 3.14.
  - python>=3.11,<3.14
  - pip
  - pip:
      - -r requirements.txt
      - -e .
