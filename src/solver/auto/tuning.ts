// Every number that steers the default solver. None changes x* or the least cost, though one may change
// which of several cheapest plans is found. A comment says what its number does, and then why it has that
// value: `Measured` gives an observation, and `Bound` a limit that arithmetic sets. With neither, the
// value was not tuned. Error bounds that an answer rests on are not here, but beside their reasons.

/** A caller may change these. The fuzzer does, to send small problems down the paths of large ones. */
export const defaultTuning = {
  /** Steps in one run of Newton's method, or of Gauss–Seidel. */
  newtonSteps: 60,
  /** Steps in one run of the interior-point method. Measured: it takes a few dozen. */
  interiorSteps: 100,
  /** Conjugate-gradient steps before the diagonal gives way to a sampled factorisation. */
  plainGradientSteps: 250,
  /** Above this many edges a vertex, Newton's method works on candidates and prices the rest. */
  denseDegree: 12,
  /** Above this many open edges a vertex, most of a bounded answer is superbasic. */
  denseSupportDegree: 4,
  /** Above this many edges, a block's exact size is forecast from the floats, and its search is kept. */
  largeBlock: 2000,
  /** Above this many vertices, a component's determinant is estimated from a sample. */
  largeComponent: 1000,
  /** If that is too long, it is still factorised where this many updates an edge will do. */
  cheapUpdates: 200,
  /** The bits of a solve that numeric lifting trusts. Bound: a double has 53. */
  liftingBits: 50,
  /** Dixon's lifting tries the primes from here on. Bound: 2 to 2²⁴, for exact products in doubles. */
  leastPrime: 2 ** 24,
  /** Edges that each vertex may add to the simplex's candidates in one pass. Bound: at least 1. */
  candidatesPerVertex: 6,
  /** Edges a vertex that are also priced at random. Measured: 2.7 times as fast on costs of rank one. */
  samplesPerVertex: 2,
  /** Above this many full edges a vertex, the start is a crash, and pricing adds all that may save. */
  fullPerVertex: 8,
  /** The factor by which the price of a missed margin rises. Bound: at least 2. */
  penaltyGrowth: 32,
  /** Sweeps in a stage of the scaling in floats, each with at most one of Newton's steps. */
  scalingSteps: 100,
  /** For each so many vertices, a step from floats may stall before integers find the direction. */
  verticesPerStall: 32,
  /** The first ceiling on the flows in fixed point is so many bits above what the margins call for. */
  headroomBits: 16,
};

export type Tuning = Readonly<typeof defaultTuning>;

export const tuning = {
  // Numbers
  /** Typed arrays up to this length are cut from a slab. Measured: a buffer costs about 1 µs. */
  shortArray: 256,
  /** Words of a common denominator that count towards no limit. */
  freeWords: 64,
  /** Entries that are looked at to learn a typical one. */
  samples: 32,

  // Linear algebra
  /** Cholesky goes dense when a vertex sees this share of the rest. Measured: a sparse update costs ten. */
  denseShare: 1 / 12,
  /** Parallel edges merge once this share of a vertex's is new. Bound: at 0, a hub takes quadratic time. */
  mergeShare: 1 / 16,
  /** Steps with the sampled factorisation. Measured: 30 to 50 reach a double's precision. */
  preconditionedSteps: 100,
  /** A second try at numeric lifting trusts this many bits fewer. */
  liftingCaution: 12,
  /** Dixon's lifting first looks for fractions after this many digits. */
  firstDigits: 8,
  /** Numerator and denominator each leave this many bits spare, so that few wrong fractions fit. */
  spareBits: 8,

  // The nearest point: the search in floats
  /** Candidates a row, at least. Measured: with 12, transport between unlike clouds took twice the steps. */
  candidatesPerRow: 20,
  /** A row's candidates would also carry this many times its margin. */
  candidateMass: 1.5,
  /** Rows that are looked at to learn how wide the support is. */
  sampledRows: 7,
  /** Gauss–Seidel is tried where this share of a row is open. Measured: 3.3 times as fast if all is. */
  sweptShare: 1 / 4,
  /** The margins that would open all candidates, over those of a first, rough solve. */
  continuation: 8,
  /** That solve stops at a miss of this share of the largest margin. */
  roughMiss: 0.05,
  /** Margins further below the target's spread are raised to it, since floats would lose them. */
  maxSpread: 1e7,
  /** Pricing passes in one run. Measured: those that converge take about ten at most. */
  maxPasses: 30,
  /** Newton steps before the first pricing, and the most between two while many edges are missing. */
  stepsPerPass: { first: 2, most: 8 },
  /** With fewer new edges a row, the candidates are as good as right. */
  fewViolated: 1 / 20,
  /** Closed edges at each vertex that the interior-point method is given beside the open ones. */
  nearestEdges: 8,
  /** Shares of the scale: an edge this near to opening is kept, and a margin this small is lost. */
  nearlyTight: 1e-4,
  tinyMargin: 1e-10,
  /** A potential this many times the flows becomes the origin. Measured: 13 times as fast at 1e30. */
  recentreAbove: 2 ** 30,
  /** It must then shrink by this factor, but for a few setbacks, so that the searches end. */
  recentreGain: 2 ** 10,
  recentreSetbacks: 4,
  /** Gauss–Seidel's misses, as shares of the scale: it stops, it has converged, it has made things worse. */
  sweepMiss: { rounding: 2 ** -44, converged: 2 ** -40, diverged: 16 },
  /** Edges still open and close in this many sweeps, so the miss need not halve. */
  sweepPatience: 4,
  /** Short steps before Newton gives up. Measured: random graphs and meshes take fewer, bands dozens. */
  maxStalls: 6,
  /** So many steps that fail to halve the error all count as stalls. */
  newtonPatience: 10,
  /** At the start, after the interior-point method, and at least. Bound: the last is above rounding. */
  damping: { first: 0.01, warm: 1e-8, least: 1e-13 },
  /** The residual that a Newton step may leave, far from the optimum. */
  forcingTerm: 0.03,
  /** The share of a step over which the line search spreads the jump at a kink. */
  jumpWidth: 1e-6,
  /** The interior-point method's mean y·z. Measured: from `last`, Newton needs one to four steps. */
  complementarity: { last: 1e-13, noisy: 1e-8 },
  /** A shorter step ends it if y·z is noisy, and restarts it if more than `feasibleMiss` is left. */
  shortStep: 0.05,
  feasibleMiss: 1e-6,
  /** Its leak, as a share of a vertex's edges, keeps rounding from moving a nearly floating component. */
  regularisation: 1e-14,
  /** A range has no weight. Each step lends it an edge this many times as strong as its vertex. */
  rangeConductance: 1e6,
  /** The residuals of its two solves. The first only sets the aim of the second. */
  accuracy: { predictor: 2e-2, corrector: 1e-3 },

  // The nearest point: integers
  /** The grid's bits of the flows, and then of the error. Weights mostly call for a second round's. */
  gridBits: { first: 60, weighted: 104, enough: 44 },
  /** A flow this many bits below the scale is taken for the floats' noise. */
  noiseBits: 46,
  /** Corrections in a weighted round. One may spoil the strong edges, and the next mend them. */
  corrections: 3,
  /** Bits of conductance in a rank of Prim's forest. Measured: one rank is half as fast over 24 decades. */
  rankBits: 3,
  /** A flow within this share of the scale of a bound is not superbasic. */
  nearBound: 2 ** -32,
  /** An edge is basic if it takes errors this many times better than any before it at one of its ends. */
  basicMerit: 8,
  /** Before this round, a component of at most `edges` is not worth a long lifting modulo a prime. */
  earlyGuess: { rounds: 4, edges: 20_000 },
  /** Where the forecast is past the limit, a denominator of this many bits is still looked for. */
  shortBits: { numeric: 64, dixon: 512 },
  /** The support's limit counts a weighted edge so. Measured: 4 GB hold 6.25 million, and not 7.84. */
  weightedLoad: 1.25,
  /** Edges above which a fallback gets 9 digits, and may pass 1e-9. Measured: 16 took 40 s on 4e6. */
  fallbackEdges: [2500, 1e6],
  /** The share of a radius that the checker's fixed-width pass rounds away on an edge, at most. */
  checkerPrecision: 4e-15,
  /** Up to this many bits in all, fractions get lowest terms. Measured: 25 ns a bit, so 0.5 ms. */
  cheapBits: 20_000,
  /** With fewer entries for each unit, bigints multiply quicker than limbs. */
  fewProducts: 8,

  // A cheapest plan
  /** After each of these rounds the penalty doubles. Measured: half the rounds on squared distances. */
  doublingRounds: 6,
  /** The crash start halves its band, with some sweeps each time, until few edges are left in it. */
  crash: { narrowings: 16, sweeps: 2, edgesPerVertex: 8 },
  /** The bits of a round's largest saving. Bound: it leaves room for 2¹³ such pivots. */
  savingBits: 36,
  /** Costs share a denominator of up to this many bits. Bound: that of all doubles and their decimals. */
  sharedBits: 2400n,
  /** A plan's longer fractions are not put in lowest terms, as Euclid's algorithm is quadratic. */
  reducedBits: 1200n,

  // The scaling
  /** The first stage flattens the heights to this spread. Measured: with 30, γ = 0.01 takes a stage more. */
  firstSpread: 100,
  /** Each later stage multiplies them by this. */
  cooling: 4,
  /** A stage before the last ends at a miss of this share of the volume. */
  stageMiss: 1e-3,
  /** Newton's method starts once a sweep leaves more than this share. Measured: a step costs 20 sweeps. */
  slowSweep: 0.7,
  /** How far a potential may move in floats: at first, times what after a whole step, and at most. */
  reach: { first: 4, growth: 4, most: 2 ** 40 },
  /** The same in fixed point, where it only grows. Measured: one that shrinks makes the steps zigzag. */
  fixedReach: { first: 1024n, growth: 4n },
  /** A line search in floats ends where the slope is between these shares of its first, or after `bisections`. */
  slopeShare: { short: 0.7, past: 0.5 },
  bisections: 20,
  /** The residual of a direction that floats find for the fixed point. */
  refiningAccuracy: 1e-12,
  /** In fixed point, one of so many slow steps has a full line search. Measured: 6 and 16 do alike. */
  stepsPerSearch: 8,
  /** The support's limit counts an edge in fixed point so. */
  refinedLoad: 3,
  /** Products an arc that count towards no limit. */
  freeProducts: 400,
  /** A product of so many bits counts as two short ones. */
  productBits: 512,
} as const;
