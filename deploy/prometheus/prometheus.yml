# Scrapes `solaredge collect --metrics 127.0.0.1:9464`. The rules expect this job's name.
scrape_configs:
  - job_name: solaredge
    scrape_interval: 1m
    static_configs:
      - targets: ["127.0.0.1:9464"]

rule_files:
  - rules.yml

# Your own Alertmanager does the notifying.
# alerting:
#   alertmanagers:
#     - static_configs:
#         - targets: ["127.0.0.1:9093"]
