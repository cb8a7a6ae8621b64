format: jb-book
root: book/welcome
parts:
  - caption: Primers
    chapters:
      - file: book/primers/gibbs
      - file: book/primers/identification
      - file: book/primers/regimes
      - file: book/primers/volatility
      - file: book/primers/checking
  - caption: The papers
    chapters:
      - file: chapters/proxy_var/main
        sections:
          - file: chapters/proxy_var/monte_carlo
          - file: chapters/proxy_var/uk
          - file: chapters/proxy_var/since_2012
          - file: chapters/proxy_var/robustness
          - file: chapters/proxy_var/case
      - file: chapters/switching_var/main
        sections:
          - file: chapters/switching_var/identification
          - file: chapters/switching_var/modes
          - file: chapters/switching_var/comparison
          - file: chapters/switching_var/case
      - file: chapters/taylor_rule/main
        sections:
          - file: chapters/taylor_rule/inputs
          - file: chapters/taylor_rule/monte_carlo
          - file: chapters/taylor_rule/robustness
          - file: chapters/taylor_rule/case
          - file: chapters/taylor_rule/experiment
      - file: chapters/policy_stance/main
        sections:
          - file: chapters/policy_stance/absorption
          - file: chapters/policy_stance/robustness
          - file: chapters/policy_stance/since_2016
          - file: chapters/policy_stance/case
      - file: chapters/time_varying_identification/main
        sections:
          - file: chapters/time_varying_identification/program
          - file: chapters/time_varying_identification/modes
          - file: chapters/time_varying_identification/robustness
          - file: chapters/time_varying_identification/case
  - caption: Together
    chapters:
      - file: chapters/five_models/main
        sections:
          - file: chapters/five_models/since_2020
  - caption: What reproduces
    chapters:
      - file: book/scorecard
      - file: book/errata
  - caption: Your turn
    chapters:
      - file: chapters/your_data/index
        sections:
          - file: chapters/your_data/proxy_var
          - file: chapters/your_data/switching_var
          - file: chapters/your_data/taylor_rule
          - file: chapters/your_data/policy_stance
          - file: chapters/your_data/time_varying_identification
      - file: book/teaching
  - caption: Guide
    chapters:
      - file: book/guide/building
      - file: book/guide/rerunning
      - file: book/guide/sweeps
      - file: book/guide/library
      - file: book/guide/forecasting
      - file: book/guide/reading
      - file: book/guide/data
      - file: book/guide/checks
      - file: book/guide/speed
      - file: book/guide/extending
      - file: book/guide/adding_a_model
      - file: book/guide/publishing
      - file: book/guide/changelog
  - caption: Reference
    chapters:
      - file: book/reference
      - file: book/glossary
      - file: book/bibliography
