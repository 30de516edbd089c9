//! The first value of `$date`.

const WEEKDAYS: [&str; 7] = ["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"];
const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DAY: u64 = 24 * 60 * 60;
/// The calendar repeats after 400 years.
const CYCLE_DAYS: u64 = 146_097;

/// A count of seconds since 1970, written as in a mail header.
pub fn describe(seconds: u64) -> String {
    let (days, time) = (seconds / DAY, seconds % DAY);
    let (mut year, mut month, mut day) = (1970 + days / CYCLE_DAYS * 400, 0, days % CYCLE_DAYS);
    while day >= month_length(year, month) {
        day -= month_length(year, month);
        month = (month + 1) % 12;
        year += u64::from(month == 0);
    }
    let (weekday, month) = (WEEKDAYS[(days % 7) as usize], MONTHS[month]);
    let (day, hour, minute, second) = (day + 1, time / 3600, time / 60 % 60, time % 60);
    format!("{weekday}, {day:02} {month} {year} {hour:02}:{minute:02}:{second:02} +0000")
}

fn month_length(year: u64, month: usize) -> u64 {
    let is_leap = year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
    [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month]
}

#[cfg(test)]
mod tests {
    use super::describe;

    #[test]
    fn agrees_with_the_calendar() {
        assert_eq!(describe(0), "Thu, 01 Jan 1970 00:00:00 +0000");
        assert_eq!(describe(951_827_696), "Tue, 29 Feb 2000 12:34:56 +0000");
        assert_eq!(describe(4_107_542_400), "Mon, 01 Mar 2100 00:00:00 +0000");
    }
}
