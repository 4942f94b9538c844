# Prometheus rules, for a scrape job named flowshop. Every worker reports the whole plant's gauges, hence the max.
groups:
  - name: flowshop
    rules:
      - alert: FlowShopDown
        expr: up{job="flowshop"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: A worker does not answer.}
      - alert: FlowShopStoreUnreadable
        expr: up{job="flowshop"} == 1 unless on (instance) flowshop_lines_waiting
        for: 2m
        labels: {severity: critical}
        annotations: {summary: A worker cannot read its database.}
      - alert: FlowShopStoreUnwritable
        expr: flowshop_write_failing == 1
        for: 2m
        labels: {severity: critical}
        annotations: {summary: A worker cannot write. Its database may be full or locked.}
      - alert: FlowShopLineFailing
        expr: max(flowshop_lines_failing) > 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: A line cannot be planned. /health/ready names it.}
      - alert: FlowShopEventsStuck
        expr: max(flowshop_outbox_age_seconds) > 120
        labels: {severity: critical}
        annotations: {summary: Schedules are not reaching the broker.}
      - alert: FlowShopSlow
        expr: histogram_quantile(0.95, sum by (le) (rate(flowshop_release_to_event_seconds_bucket[10m]))) > 5
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Changes take over 5 s to become schedules.}
      - alert: FlowShopRejections
        expr: sum(increase(flowshop_rejections_total[15m])) > 0
        labels: {severity: warning}
        annotations: {summary: Messages were rejected. /api/rejections says why.}
      - alert: FlowShopNightMissed
        expr: max(flowshop_since_nightly_seconds) > 30 * 3600
        labels: {severity: warning}
        annotations: {summary: A line has had no nightly run for 30 hours.}
