# The limits are the collector's --silent-after and --low-battery, so these alerts agree with `solaredge status`.
# Collectors that share a database serve the same stations; "max by" makes that one alert.
groups:
  - name: solaredge
    rules:
      - alert: SolarEdgeStationSilent
        expr: max by (station) (solaredge_station_silent) == 1
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.station }} is silent. Check its power and its network."

      - alert: SolarEdgeBatteryLow
        expr: max by (station) (solaredge_station_battery_volts) and on (station) solaredge_station_problem{kind="low_battery"}
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.station }} has {{ $value }} V. Check the battery, its panel and its charger."

      - alert: SolarEdgeFaultStanding
        expr: max by (station, problem) (solaredge_station_problem{kind=~"fault|shared_name|no_minutes|clock_ahead"})
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.station }} has the problem {{ $labels.problem }}. 'solaredge status' says what to do."

      - alert: SolarEdgeCollectorStalled
        expr: >-
          max by (instance) (
            up{job="solaredge"} == 0
            or solaredge_database_up == 0
            or time() - solaredge_collector_listened_timestamp_seconds > 180
          )
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "The collector at {{ $labels.instance }} is down, or has lost its broker or its database. No station is being watched."
