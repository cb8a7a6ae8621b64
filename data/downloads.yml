# Third parties' files, which we may not redistribute. Each is pinned by address and hash.

amw_us_data_combined.txt:
  chapter: proxy_var
  url: https://raw.githubusercontent.com/cm1518/Time-Varying-Reliability/7ddb6dee78f33d5b8c67d034c63cd439debfa493/JAE_final_paper/4.%20Data/data_combined.txt
  sha256: 6b73c386a6841f9ca980cbfac82045a20608460980e7d677a6ce6ab4a5a7a845
  credit: Pooyan Amir-Ahmadi, Christian Matthes and Mu-Chun Wang (replication package of the Journal
    of Applied Econometrics version, February 2026). No licence stated.

amw_uk_data_combined.txt:
  chapter: proxy_var
  url: https://raw.githubusercontent.com/cm1518/Time-Varying-Reliability/7ddb6dee78f33d5b8c67d034c63cd439debfa493/JAE_final_paper/4.%20Data/uk_data_combined.txt
  sha256: c9f7b5884d310cffb4a0b6370411a23a39e8209a1fba8e88d5b3f7a665c8c3c6
  credit: Pooyan Amir-Ahmadi, Christian Matthes and Mu-Chun Wang (replication package of the Journal
    of Applied Econometrics version, February 2026); data of Cesa-Bianchi, Thwaites and Vicondoa
    (2020). No licence stated.

greenbook_row_format.xlsx:
  chapter: taylor_rule
  url: https://raw.githubusercontent.com/miguel-acosta/RomerRomer2004/8be5318f688c43b71b3d18bb265813783fdb7f73/intermediates/gbweb_row_format.xlsx
  sha256: a873a4d2542a0d9d572d767d3bb16a5d3f05115be6beaf8e8380a1a7fed781aa
  credit: Federal Reserve Bank of Philadelphia, Tealbook (formerly Greenbook) Data Set. No licence
    stated.

greenbook_fomc_dates.csv:
  chapter: taylor_rule
  url: https://raw.githubusercontent.com/miguel-acosta/RomerRomer2004/8be5318f688c43b71b3d18bb265813783fdb7f73/intermediates/GBFOMCmapping.csv
  sha256: f8d912b94bd086e5944bcf2625b0f6f9e253fd80e9ccbc38732465fc1ce2909b
  credit: Miguel Acosta, compiled from the Federal Reserve Board's FOMC historical pages. No licence
    stated.

fred_dff_daily.csv:
  chapter: taylor_rule
  url: https://raw.githubusercontent.com/johnny-woodtke/Federal-Funds-Effective-Rate/39e466ef7e32ec8986795d5421f7af2784a5202e/DFF.csv
  sha256: 93bd04580d5fd68ab4ad94754c1fe9915ddd9ade9371048e3bbb94e2e3412051
  credit: Board of Governors of the Federal Reserve System (H.15), via FRED series DFF. No licence
    stated.

fred_unrate_monthly.csv:
  chapter: taylor_rule
  url: https://raw.githubusercontent.com/pmichaillat/feru/059b5979f3e41e0d333314a390e023788d9ef086/raw/UNRATE.csv
  sha256: c3be736b31e2ea488076b46190efbfa1762ea0bdf6171e92585e710523840a78
  credit: U.S. Bureau of Labor Statistics, via FRED series UNRATE. The copy's licence is MIT.

fred_nrou_quarterly.csv:
  chapter: taylor_rule
  url: https://raw.githubusercontent.com/pmichaillat/feru/059b5979f3e41e0d333314a390e023788d9ef086/raw/NROU.csv
  sha256: 197ae1dd29315fd501da0376eccefdd10131a7b2010096bed7170ae861afd0a3
  credit: U.S. Congressional Budget Office, via FRED series NROU. The copy's licence is MIT.

ccmm_shadow_rates.csv:
  chapter: taylor_rule
  url: https://raw.githubusercontent.com/elmarmertens/CCMMshadowrateVAR-code/e770172a0ae152f32f02774d7fb352ecfc918b65/CCMMshadowrates.csv
  sha256: eee9229d60d677a3ff0192a865d144b2a039d72accad259134358112a43186a5
  credit: Carriero, Clark, Marcellino and Mertens, "Forecasting with Shadow-Rate VARs", replication
    package. The copy's licence is CC-BY-4.0 (data); BSD-3-Clause (code).

wu_xia_shadow_rate.xlsx:
  chapter: taylor_rule, policy_stance, time_varying_identification
  url: https://raw.githubusercontent.com/ralphluet/ump_shocks/00b9bbf3a033a1bdf4c01c3eb587b4c8bb02b57a/data/WuXiaShadowRate.xlsx
  sha256: 3cbd34d08a2a6fac2cbbe7376bba7a3047a0aa361bb700abd8ee6c422de3672d
  credit: Jing Cynthia Wu and Fan Dora Xia (2016), as published by the Federal Reserve Bank of
    Atlanta. The copy is in a repository under the GPL-3.0.

fred_md_2023-08.csv:
  chapter: proxy_var, switching_var, time_varying_identification
  url: https://raw.githubusercontent.com/ulriktandberg/TIO4900-Replication/f1e3b35da02d1ae2271eb5bbc1511f8764d5d3e7/data/ALFRED/Historical-vintages-of-FRED-MD-1999-08-to-2024-12/2023/2023-08.csv
  sha256: fe7f98b4a0905462fbc7e3cf40cb0dc1dfa6953d5ca43f0bd10a4efe46a7e1e5
  credit: Federal Reserve Bank of St. Louis, FRED-MD of August 2023 (McCracken and Ng 2016). It
    holds series of S&P and Moody's, under their terms. The copy states no licence.

sp500_daily_yahoo.csv:
  chapter: time_varying_identification
  url: https://raw.githubusercontent.com/ionides/531w24/ca94fcde5c3c7c789b7ada23128ce49c20897e51/03/sp500.csv
  sha256: 1bf91115fd0593f84dfd0d0c36bc0f213acee96f34005792b3665fbb6596d889
  credit: S&P Dow Jones Indices, via Yahoo Finance. The index is proprietary, whatever the licence
    of the repository that holds the copy.

inflation_expectations_mich.csv:
  chapter: time_varying_identification
  url: https://raw.githubusercontent.com/INFO-526-F24/project-01-StockSleuths/501e391e7bd8821065ae1ffee2b520b9958ef4d9/data/MICH.csv
  sha256: 348afaf0e7a454b7e8b450e0a6e9a072a5d1a48dc566d18f03a945d7c396090a
  credit: University of Michigan, Surveys of Consumers, via FRED series MICH. The university holds
    the copyright, and the copy states no licence.

core_pce_pcepilfe.csv:
  chapter: time_varying_identification
  url: https://raw.githubusercontent.com/rmmomin/laubach-williams-rstar-python/da6a14b092efa3975c28d3818d6a8b86a0b2daf2/data/PCEPILFE.csv
  sha256: 3ed971b526cd1449df17133de8adcb519bf46734c2b9191462d52478a1a7c74c
  credit: U.S. Bureau of Economic Analysis, via FRED series PCEPILFE. The copy states no licence.
