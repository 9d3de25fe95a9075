/** The names of Microsoft's common service plans, and of the products whose ids are mistaken for them. */
import catalogue from '../../resources/catalogues/service-plans.json';

export interface Licensed {
  id: string;
  /** As Graph has it, such as INTUNE_A. */
  code: string;
  name: string;
}

function entriesOf(table: Record<string, string[]>): Licensed[] {
  return Object.entries(table).map(([id, [code = '', name = '']]) => ({ id, code, name }));
}

export const SERVICE_PLANS: readonly Licensed[] = entriesOf(catalogue.plans);
const PRODUCTS = entriesOf(catalogue.products);
const PLANS_BY_ID = new Map(SERVICE_PLANS.map((plan) => [plan.id, plan]));
const PRODUCTS_BY_ID = new Map(PRODUCTS.map((product) => [product.id, product]));

export function planWithId(id: string): Licensed | undefined {
  return PLANS_BY_ID.get(id.toLowerCase());
}

export function productWithId(id: string): Licensed | undefined {
  return PRODUCTS_BY_ID.get(id.toLowerCase());
}

/** Admins leave out "Microsoft", brackets and spaces. */
function essenceOf(name: string): string {
  return name.toLowerCase().replace(/^microsoft|[^a-z0-9]/g, '');
}

function named(entries: readonly Licensed[], written: string): Licensed[] {
  const wanted = essenceOf(written);
  return entries.filter(({ code, name }) => essenceOf(code) === wanted || essenceOf(name) === wanted);
}

/** Several plans may share a name. */
export function plansNamed(written: string): Licensed[] {
  return named(SERVICE_PLANS, written);
}

/** The plans whose names start so, such as the four of "Exchange". */
export function plansStartingWith(written: string): Licensed[] {
  const wanted = essenceOf(written);
  return wanted.length < 4 ? [] : SERVICE_PLANS.filter(({ name }) => essenceOf(name).startsWith(wanted));
}

export function productNamed(written: string): Licensed | undefined {
  return named(PRODUCTS, written)[0];
}

export function titleOf({ name, code }: Licensed): string {
  return `${name}, ${code}`;
}

/** What an id that a rule gives as a service plan's is, in words. */
export function describePlanId(id: string): string | undefined {
  const plan = planWithId(id);
  const product = productWithId(id);
  return plan ? titleOf(plan) : product && `${product.name}, a product and not a service plan`;
}
