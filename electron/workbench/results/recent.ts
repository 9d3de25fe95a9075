import type { Tenant } from '../../tenant/tenant';

/** The last few results of one kind for each tenant. They go when the tenant does. */
export class Recent<T> {
  private readonly byTenant = new WeakMap<Tenant, Map<string, T>>();

  constructor(private readonly most: number) {}

  peek(tenant: Tenant, key: unknown): T | undefined {
    return this.byTenant.get(tenant)?.get(JSON.stringify(key));
  }

  get(tenant: Tenant, key: unknown, compute: () => T): T {
    let results = this.byTenant.get(tenant);
    if (!results) this.byTenant.set(tenant, (results = new Map()));
    const text = JSON.stringify(key);
    const result = results.get(text) ?? compute();
    results.delete(text);
    results.set(text, result);
    if (results.size > this.most) results.delete(results.keys().next().value!);
    return result;
  }
}
