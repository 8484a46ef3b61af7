// Adds up the bytes that were served to each user.
const hits = input.trim().split('\n').map((line) => {
  const [, user, path, status, size] = /^(\w+) "GET (\S+)" (\d{3}) (\d+)$/.exec(line);
  return { user, path: path.split('/').slice(1), status: Number(status), size: Number(size) };
});
const bytes = JSON.parse(JSON.stringify(hits))
  .filter((hit) => hit.status < 400)
  .reduce((sums, hit) => {
    sums[hit.user] = (sums[hit.user] || 0) + hit.size;
    return sums;
  }, {});
'{' + Object.keys(bytes).sort().map((user) => `${user}=${bytes[user]}`).join(', ') + '}';
