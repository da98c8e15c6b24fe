//! A three-rule lexer, with nothing around it but what keeps the compiler from dropping it.
#![no_std]
#![no_main]

use core::hint::black_box;

#[derive(lexgen::Lexer)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Identifier,
    #[regex("[0-9]+")]
    Number,
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        for item in Token::lexer(black_box("")).spanned() {
            black_box(&item);
        }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
