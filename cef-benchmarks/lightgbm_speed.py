"""Times LightGBM on Brest, from ready-made features, and leaves train.csv and test.csv in a folder.

usage: lightgbm_speed.py TASKS FOLDER

It prints the seconds of one training, and the rows that are predicted in a second. Each is a median.
"""
import importlib
import statistics
import sys
import timeit

sys.path.insert(0, sys.argv[1])
score, peer = (importlib.import_module(name) for name in ('score', 'peer'))

train, test = score.split(score.CEF, 'brest', sys.argv[2])
past, new = (peer.features(score.TASKS['brest'], part, train) for part in (train, test))
past, outcomes = past[train.keep], train.y[train.keep]
early = train.keep.nonzero()[0] >= 0.8 * len(train.y)
model, rows = peer.fit(past, outcomes, early), new.to_numpy(dtype=float)

training = timeit.repeat(lambda: peer.fit(past, outcomes, early), number=1, repeat=3)
predicting = timeit.repeat(lambda: model.predict(rows, num_threads=1), number=1, repeat=50)
print(statistics.median(training), len(rows) / statistics.median(predicting))
