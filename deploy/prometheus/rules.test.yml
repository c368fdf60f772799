# promtool test rules rules.test.yml
rule_files:
  - rules.yml

tests:
  - name: a silent station is one alert, however many collectors tell of it
    interval: 1m
    input_series:
      - { series: 'solaredge_station_silent{station="evora",instance="a"}', values: 0 0 1 1 0 }
      - { series: 'solaredge_station_silent{station="evora",instance="b"}', values: 0 0 1 1 0 }
      - { series: 'solaredge_station_silent{station="faro",instance="a"}', values: 0x4 }
    alert_rule_test:
      - { eval_time: 1m, alertname: SolarEdgeStationSilent }
      - eval_time: 2m
        alertname: SolarEdgeStationSilent
        exp_alerts:
          - exp_labels: { station: evora, severity: critical }
            exp_annotations: { summary: evora is silent. Check its power and its network. }
      - { eval_time: 4m, alertname: SolarEdgeStationSilent }

  - name: a battery must stay low for half an hour
    interval: 1m
    input_series:
      - { series: 'solaredge_station_battery_volts{station="evora"}', values: 11.2x40 }
      - { series: 'solaredge_station_problem{station="evora",kind="low_battery",problem="low_battery"}', values: 1x40 }
      - { series: 'solaredge_station_battery_volts{station="faro"}', values: 11.2x9 12.4x30 }
      - { series: 'solaredge_station_problem{station="faro",kind="low_battery",problem="low_battery"}', values: 1x9 stale }
    alert_rule_test:
      - { eval_time: 29m, alertname: SolarEdgeBatteryLow }
      - eval_time: 30m
        alertname: SolarEdgeBatteryLow
        exp_alerts:
          - exp_labels: { station: evora, severity: warning }
            exp_annotations: { summary: "evora has 11.2 V. Check the battery, its panel and its charger." }

  - name: a fault must stand for a quarter of an hour, and silence is no fault
    interval: 1m
    input_series:
      - { series: 'solaredge_station_problem{station="evora",kind="fault",problem="tracker_off"}', values: 1x20 }
      - { series: 'solaredge_station_problem{station="beja",kind="shared_name",problem="shared_name"}', values: 1x20 }
      - { series: 'solaredge_station_problem{station="faro",kind="silent",problem="silent"}', values: 1x20 }
    alert_rule_test:
      - { eval_time: 14m, alertname: SolarEdgeFaultStanding }
      - eval_time: 15m
        alertname: SolarEdgeFaultStanding
        exp_alerts:
          - exp_labels: { station: evora, problem: tracker_off, severity: warning }
            exp_annotations: { summary: evora has the problem tracker_off. 'solaredge status' says what to do. }
          - exp_labels: { station: beja, problem: shared_name, severity: warning }
            exp_annotations: { summary: beja has the problem shared_name. 'solaredge status' says what to do. }

  - name: a collector stalls by dying, or by losing its broker or its database
    interval: 1m
    input_series:
      - { series: 'up{job="solaredge",instance="well"}', values: 1x10 }
      - { series: 'solaredge_database_up{job="solaredge",instance="well"}', values: 1x10 }
      - { series: 'solaredge_collector_listened_timestamp_seconds{job="solaredge",instance="well"}', values: 0+60x10 }
      - { series: 'up{job="other",instance="stranger"}', values: 0x10 }
      - { series: 'up{job="solaredge",instance="dead"}', values: 0x10 }
      - { series: 'solaredge_database_up{job="solaredge",instance="blind"}', values: 0x10 }
      - { series: 'solaredge_collector_listened_timestamp_seconds{job="solaredge",instance="deaf"}', values: 0x10 }
    alert_rule_test:
      - { eval_time: 4m, alertname: SolarEdgeCollectorStalled }
      - eval_time: 9m
        alertname: SolarEdgeCollectorStalled
        exp_alerts:
          - exp_labels: { instance: dead, severity: critical }
            exp_annotations: { summary: "The collector at dead is down, or has lost its broker or its database. No station is being watched." }
          - exp_labels: { instance: blind, severity: critical }
            exp_annotations: { summary: "The collector at blind is down, or has lost its broker or its database. No station is being watched." }
          - exp_labels: { instance: deaf, severity: critical }
            exp_annotations: { summary: "The collector at deaf is down, or has lost its broker or its database. No station is being watched." }
