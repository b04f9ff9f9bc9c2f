# A fridge leaves its range, and stays too warm for half an hour.
name: spoilage
key: fridge
time: timestamp
prepare:
  - DropBelow(-50)
define:
  fine: InRange(2, 8)
  warm: minutesAbove(8) < 30 and not fine
  spoilt: minutesAbove(8) >= 30
pattern: fine warm+ spoilt
features:
  - bins(dewPoint, 0, 4, 8)
forecast:
  within: 6
