const levels = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];

export const precedences: ReadonlyMap<string, number> = new Map(
  levels.flatMap((level, index) => level.split(' ').map((image) => [image, index + 1] as const)),
);

/** How tightly a binary operator binds, from 1 up; 0 for anything else. */
export function precedenceOf(image: string): number {
  return precedences.get(image) ?? 0;
}
