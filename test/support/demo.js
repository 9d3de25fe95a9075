import { demoExport } from '../../resources/demo';
import { NOW, tenantOf } from './tenants';

export { APPS, idOf } from '../../resources/demo/ids';

export const demoFiles = () => Object.fromEntries(demoExport(NOW).map(({ path, text }) => [path, text]));

export const demoTenant = () => tenantOf(demoFiles());
