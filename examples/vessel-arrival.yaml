# For the events of: cef generate vessels
name: vessel-arrival
key: mmsi
time: timestamp
gap: 30m
prepare:
  - CleanAis
  - ResampleTrack(60s)
define:
  inside: InsidePort(-4.4753, 48.38273, 5)
  outside: not inside
pattern: outside outside inside
features:
  - bins(DistanceTo(-4.4753, 48.38273), 6, 7, 8, 9, 10)
  - HeadingTowards(-4.4753, 48.38273, 1)
forecast:
  within: 10
