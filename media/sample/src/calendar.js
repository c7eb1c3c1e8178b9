const DAY = 24 * 60 * 60 * 1000;

// 휴관일: 매주 월요일과 아래 공휴일 (the days on which the library is closed)
const CLOSED_WEEKDAY = 1;
const HOLIDAYS = ["01-01", "12-25"];

export function addDays(date, days) {
  return new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);
}

export function daysBetween(from, to) {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY);
}

export function isClosed(date) {
  return new Date(date).getUTCDay() === CLOSED_WEEKDAY || HOLIDAYS.includes(date.slice(5));
}

export function nextOpenDay(date) {
  return isClosed(date) ? nextOpenDay(addDays(date, 1)) : date;
}
