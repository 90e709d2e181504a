// The problem as a quadratic program in variables z ≥ 0.
//
// An edge's x starts at one of its bounds, and a variable moves it inwards. A row stops it at its
// other bound. With no bound at all it starts at 0, and has a variable for each direction. A vertex
// has one equation, or a row for each end of its range.
//
// The objective is ½·Σ w(x − a)², or Σ cx. With the half, the multipliers of a vertex's rows add up
// to its ρ. The paper's problem comes out as z = x, Q = I, c = −a and an equation for each vertex.
// Entropy is no such objective, and asks only for a point to start from.
import type Fraction from "fraction.js";
import type { BothSides } from "../model/problem.js";
import { ONE, ZERO, type Vector } from "./lemke.js";
import { SIDES, type Edge, type Interval, type Network } from "./network.js";
import { sum, type QuadraticProgram } from "./quadratic-program.js";

interface Formulation {
  readonly program: QuadraticProgram;
  /** x, from the program's variables. */
  pointOf(z: Vector): Vector;
  /** A number for each vertex, from the multipliers of the program's rows or from its Farkas ray. */
  potentialOf(y: Vector): BothSides<Vector>;
}

/** sign × (the sum of x over `edges`) is at least sign × `end`, or equal to it. */
interface Row {
  /** The interval that it states an end of. */
  readonly owner: Interval;
  readonly edges: readonly Edge[];
  readonly sign: Fraction;
  readonly end: Fraction;
  readonly isEquation: boolean;
}

const [UP, DOWN] = [ONE, ONE.neg()];

const startOf = ({ least, most }: Edge) => least ?? most ?? ZERO;
const directionsOf = ({ least, most }: Edge) => (least ? [UP] : most ? [DOWN] : [UP, DOWN]);

type Derivatives = (edge: Edge) => { slope: Fraction; curvature: Fraction };

/** The objective's first and second derivatives along an edge, at its start. */
const DERIVATIVES: Record<Network["objective"], Derivatives> = {
  nearest: (edge) => ({
    slope: edge.weight.mul(startOf(edge).sub(edge.target)),
    curvature: edge.weight,
  }),
  cheapest: (edge) => ({ slope: edge.target, curvature: ZERO }),
  entropy: () => ({ slope: ZERO, curvature: ZERO }),
};

export function formulate({ objective, edges, margins }: Network): Formulation {
  const variables = edges.flatMap((edge) => directionsOf(edge).map((sign) => ({ edge, sign })));
  const rows = [
    ...SIDES.flatMap((side) =>
      margins[side].flatMap((margin, vertex) =>
        marginRows(
          margin,
          edges.filter((edge) => edge[side] === vertex),
        ),
      ),
    ),
    ...edges.flatMap(boundRows),
  ];

  const derivatives = DERIVATIVES[objective];
  /** The coefficients of z in factor × (the sum of x over some edges). */
  const coefficients = (factor: Fraction, over: readonly Edge[]) =>
    variables.map(({ edge, sign }) => (over.includes(edge) ? factor.mul(sign) : ZERO));

  return {
    program: {
      Q: variables.map(({ edge, sign }) =>
        coefficients(derivatives(edge).curvature.mul(sign), [edge]),
      ),
      c: variables.map(({ edge, sign }) => derivatives(edge).slope.mul(sign)),
      A: rows.map((row) => coefficients(row.sign, row.edges)),
      b: rows.map((row) => row.end.sub(sum(row.edges.map(startOf))).mul(row.sign)),
      inequalities: [...rows.keys()].filter((i) => !rows[i].isEquation),
    },
    pointOf: (z) =>
      edges.map((edge) =>
        startOf(edge).add(
          sum(variables.flatMap((v, j) => (v.edge === edge ? [z[j].mul(v.sign)] : []))),
        ),
      ),
    potentialOf(y) {
      const total = (margin: Interval) =>
        sum(rows.flatMap((row, i) => (row.owner === margin ? [y[i].mul(row.sign)] : [])));
      return { left: margins.left.map(total), right: margins.right.map(total) };
    },
  };
}

function marginRows(owner: Interval, edges: readonly Edge[]): Row[] {
  const { least, most } = owner;
  const row = (sign: Fraction, end: Fraction | null, isEquation = false) =>
    end ? [{ owner, edges, sign, end, isEquation }] : [];
  return least && most?.equals(least)
    ? row(UP, least, true)
    : [...row(UP, least), ...row(DOWN, most)];
}

/** z ≥ 0 already states the bound that the edge starts at. */
function boundRows(edge: Edge): Row[] {
  return edge.least ? marginRows({ least: null, most: edge.most }, [edge]) : [];
}
