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
