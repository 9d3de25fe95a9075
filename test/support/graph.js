export const guid = (n) => `${String(n).padStart(8, '0')}-1111-4222-8333-444444444444`;

export const page = (collection, value, rest = {}) => ({
  '@odata.context': `https://graph.microsoft.com/beta/$metadata#${collection}`,
  value,
  ...rest,
});
