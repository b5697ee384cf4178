import { Random } from '../../difftest/vectors/random.ts';

export const workloads = ['money', 'full'] as const;
export type Workload = (typeof workloads)[number];

/** Money has 1 to 7 digits and 2 or 4 places; a full number 16 digits and 10 to 18 places. */
export function operandTexts(workload: Workload, count: number): string[] {
  const random = new Random(1);
  return Array.from({ length: count }, () => {
    const length = workload === 'money' ? random.between(1, 7) : 16;
    const digits = Array.from({ length }, (_, place) => random.between(place === 0 ? 1 : 0, 9));
    const exponent = workload === 'money' ? random.pick([-2, -4]) : random.between(-18, -10);
    return `${random.oneIn(4) ? '-' : ''}${digits.join('')}E${exponent}`;
  });
}
