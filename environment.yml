# For conda. pip takes the other requirements from pyproject.toml.
name: monpol
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.15
  - jinja2>=3.1,<4
  - matplotlib>=3.10,<4
  - numba>=0.62,<0.70
  - numpy>=2.2,<3
  - pandas>=2.3,<4
  - pydantic>=2.12,<3
  - scipy>=1.15,<2
  - statsmodels>=0.14.5,<0.16
  - xarray>=2025.10,<2028
  - pip
  - pip:
      - -e .[book,cluster,course,dev]
