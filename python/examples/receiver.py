import numpy as np

import fadelab

esn0_db, frames, rng = 4.0, 1000, np.random.default_rng(1)
channel = fadelab.Channel("gauss_markov", alpha=0.974679, quantizer_levels=6)
codes = [fadelab.Code(length=2000 << i, rate=r) for i, r in enumerate([0.36, 0.5, 0.57, 0.6])]
interleaver = fadelab.Interleaver([1000, *codes], "binary_weighted", levels=5, repeats=2)
pilots = rng.integers(0, 2, (frames, 1000))
data = [rng.integers(0, 2, (frames, code.k)) for code in codes]
bits = interleaver.interleave([pilots, *map(fadelab.Code.encode, codes, data)])
samples = channel.transmit(1 - 2 * bits, esn0_db, seed=1)
detector, errors = fadelab.Detector(channel), np.zeros(frames, int)
priors = [fadelab.certain(pilots), *(np.zeros(code.n, np.float32) for code in codes)]
for level, code in enumerate(codes, 1):  # each level, once decoded, is pilots for the next
    llrs = detector.detect(samples, esn0_db, priors=interleaver.interleave(priors))
    decoded = code.decode_soft(interleaver.deinterleave(llrs)[level])
    priors[level] = fadelab.certain(fadelab.decide(decoded.posterior))
    errors += (decoded.bits != data[level - 1]).sum(axis=1)
print("BER", errors.mean() / sum(code.k for code in codes), "FER", (errors > 0).mean())
